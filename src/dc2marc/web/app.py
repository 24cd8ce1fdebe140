"""The WSGI application."""

from collections.abc import Collection
from functools import partial
from http import HTTPStatus

from flask import Flask, Response, request
from werkzeug.exceptions import HTTPException, MethodNotAllowed, NotFound, RequestEntityTooLarge

from dc2marc.collection.records.listing import NoSuchRecordError
from dc2marc.web import api, problems, protection, wording, workbench
from dc2marc.web.access import sign_in
from dc2marc.web.collections import routes as collections
from dc2marc.web.oai import routes as feeds
from dc2marc.web.problems import ProblemError
from dc2marc.web.service import Service, attach_service

_RETRY_SECONDS = "2"


def create_app(service: Service, server_names: Collection[str]) -> Flask:
    """Build the Flask application. `server_names` are the host names that it answers to."""
    app = Flask(__name__, static_folder=None)
    app.config.update(MAX_CONTENT_LENGTH=service.limits.body_bytes, MAX_FORM_PARTS=4)
    app.json.sort_keys = False  # type: ignore[attr-defined]
    attach_service(app, service)
    app.before_request(partial(protection.check_host, server_names))
    app.before_request(partial(protection.check_site, server_names))
    app.after_request(_with_headers)
    app.after_request(wording.reword_response)
    app.register_error_handler(Exception, _problem_response)
    app.register_blueprint(sign_in.routes)
    app.register_blueprint(api.routes)
    app.register_blueprint(workbench.routes)
    app.register_blueprint(collections.routes)
    app.register_blueprint(feeds.routes)
    return app


def _with_headers(response: Response) -> Response:
    response.headers.update(protection.HEADERS)
    response.headers.setdefault("Cache-Control", "no-store")
    return response


def _problem_response(error: Exception) -> Response:
    problem = _problem(error)
    response = Response(
        problem.body(), problem.status, problem.headers, content_type=problems.MEDIA_TYPE
    )
    if isinstance(error, MethodNotAllowed):
        response.allow.update(error.valid_methods or ())
    if problem.status == HTTPStatus.SERVICE_UNAVAILABLE:
        response.headers["Retry-After"] = _RETRY_SECONDS
    return response


def _problem(error: Exception) -> ProblemError:
    match error:
        case RequestEntityTooLarge():
            return problems.too_large("the request", request.max_content_length or 0)
        case NotFound():
            detail = "nothing is at this address; /openapi.json lists the routes"
            return ProblemError(HTTPStatus.NOT_FOUND, detail)
        case NoSuchRecordError():
            return ProblemError(HTTPStatus.NOT_FOUND, str(error))
        case HTTPException(code=int(status)):
            return ProblemError(status, error.description or error.name)
    return problems.as_problem(error)
