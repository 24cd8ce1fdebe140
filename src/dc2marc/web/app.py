"""The WSGI application."""

import mimetypes
from collections.abc import Collection
from functools import partial
from http import HTTPStatus

from flask import Flask, Response, current_app, request
from werkzeug.exceptions import HTTPException, MethodNotAllowed, NotFound, RequestEntityTooLarge

from dc2marc.web import api, current, problems, protection, workbench
from dc2marc.web.limits import MIB
from dc2marc.web.problems import ProblemError
from dc2marc.web.service import Service

_RETRY_SECONDS = "2"
# Windows takes these from its registry, where they may be wrong, and a browser then refuses them.
_STATIC_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


def create_app(service: Service, server_names: Collection[str]) -> Flask:
    for extension, media_type in _STATIC_TYPES.items():
        mimetypes.add_type(media_type, extension)
    app = Flask(__name__)
    app.config.update(MAX_CONTENT_LENGTH=service.limits.body_bytes, MAX_FORM_PARTS=4)
    app.json.sort_keys = False  # type: ignore[attr-defined]
    current.attach(app, service)
    app.before_request(partial(protection.check_host, server_names))
    app.before_request(partial(protection.check_site, server_names))
    app.after_request(_with_headers)
    app.register_error_handler(Exception, _problem_response)
    app.register_blueprint(api.routes)
    app.register_blueprint(workbench.routes)
    return app


def _with_headers(response: Response) -> Response:
    response.headers.update(protection.HEADERS)
    response.headers.setdefault("Cache-Control", "no-store")
    return response


def _problem_response(error: Exception) -> Response:
    problem = _problem(error)
    response = Response(problem.body(), problem.status, content_type=problems.MEDIA_TYPE)
    if isinstance(error, MethodNotAllowed):
        response.allow.update(error.valid_methods or ())
    if problem.status == HTTPStatus.SERVICE_UNAVAILABLE:
        response.headers["Retry-After"] = _RETRY_SECONDS
    return response


def _problem(error: Exception) -> ProblemError:
    if isinstance(error, HTTPException):
        return ProblemError(error.code or HTTPStatus.BAD_REQUEST, _detail(error))
    if problem := problems.as_problem(error):
        return problem
    current_app.logger.error("%s %r failed", request.method, request.path, exc_info=error)
    return ProblemError(HTTPStatus.INTERNAL_SERVER_ERROR, problems.INTERNAL)


def _detail(error: HTTPException) -> str:
    match error:
        case RequestEntityTooLarge():
            most = current.service().limits.body_bytes
            return f"the request is larger than the limit of {most / MIB:g} MiB"
        case NotFound():
            return "nothing is at this address; /openapi.json lists the routes"
    return error.description or error.name
