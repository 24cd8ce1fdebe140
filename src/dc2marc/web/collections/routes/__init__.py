"""The routes under /workbench/collections, which `sign_in.check_access` protects.

Each module has the routes of one tab, and is registered under /workbench/collections/<name>.
"""

from flask import Blueprint

from dc2marc.web.access.sign_in import PROTECTED_PREFIX
from dc2marc.web.collections.routes import editor, overview, records, values

routes = Blueprint("collections", __name__, url_prefix=PROTECTED_PREFIX)
routes.register_blueprint(overview.routes)
routes.register_blueprint(records.routes)
routes.register_blueprint(editor.routes)
routes.register_blueprint(values.routes)
