"""Link names, subjects, places and genres to the headings in a local index of authorities.

`formats` reads authority files, `build` writes the index, `index` reads it, and `linker` is the
description step.
"""
