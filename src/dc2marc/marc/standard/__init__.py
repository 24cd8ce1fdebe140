"""What the MARC standards define: fields, subfields and fixed positions."""
