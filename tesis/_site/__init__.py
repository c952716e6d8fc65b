"""The classroom site. `build.build` makes its files, and `folder.publish` writes them.

This file imports nothing, because the browser imports `live` from here and has only numpy.
"""
