"""The routes under /workbench/collections, which `sign_in.check_access` protects."""

from flask import Blueprint

from dc2marc.web.access.sign_in import PROTECTED_PREFIX
from dc2marc.web.collections.routes import (
    deliveries,
    editor,
    overview,
    records,
    settings,
    sources,
    values,
)
from dc2marc.web.collections.server_paths import hide_paths

routes = Blueprint("collections", __name__, url_prefix=PROTECTED_PREFIX)
routes.after_request(hide_paths)
for module in (overview, records, editor, values, sources, settings, deliveries):
    routes.register_blueprint(module.routes)
