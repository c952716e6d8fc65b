"""A stepper's page, as the site's build makes it. The runs that it shows come from `live`."""
