"""Steps for the persons and bodies that are responsible for the resource."""
