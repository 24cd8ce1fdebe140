"""The overlay of a collection, which both the settings form and Tune edit."""
