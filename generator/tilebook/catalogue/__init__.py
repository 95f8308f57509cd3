"""Which families to run, and their permanent ids."""

from tilebook.catalogue.listings import Catalogue, Listing
from tilebook.catalogue.loading import load_catalogue
from tilebook.catalogue.register import Register, load_register
from tilebook.family.names.addresses import local_id

__all__ = ["Catalogue", "Listing", "Register", "load_catalogue", "load_register", "local_id"]
