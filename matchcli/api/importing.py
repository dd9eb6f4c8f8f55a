"""The importers, as the commands reach them."""

from matchcli.importers.jobs import import_allocation_dicts as import_allocation_dicts
from matchcli.importers.jobs import import_dicts as import_dicts
from matchcli.importers.jobs import import_glasgow as import_glasgow
from matchcli.importers.jobs import import_matrix as import_matrix
from matchcli.importers.jobs import import_preflib as import_preflib
from matchcli.importers.jobs import import_recipe as import_recipe
from matchcli.importers.jobs import import_table as import_table
from matchcli.importers.jobs import import_template as import_template
