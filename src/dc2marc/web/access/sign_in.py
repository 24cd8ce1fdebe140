"""The routes for signing in and out, and the check that protects the collections."""

from http import HTTPStatus

from flask import Blueprint, Response, request

from dc2marc.web.access import callers
from dc2marc.web.jobs import Json
from dc2marc.web.problems import ProblemError
from dc2marc.web.service import current_service

PROTECTED_PREFIX = "/workbench/collections"
NO_PASSWORD = (
    "collections are switched off, because this server can be reached from other machines and has "
    "no password; the person who runs the server can set one in the environment variable "
    "DC2MARC_PASSWORD"
)

routes = Blueprint("sign_in", __name__)


@routes.before_app_request
def check_access() -> None:
    """Reject a request for any address under PROTECTED_PREFIX, unless the caller may use it."""
    if not request.path.startswith(PROTECTED_PREFIX):
        return
    service = current_service()
    if service.password is None:
        if not service.is_local_request():
            raise ProblemError(HTTPStatus.FORBIDDEN, NO_PASSWORD)
    elif not service.sessions.resume(_token()):
        # HTTP requires a challenge. Browsers do not know this one, so they open no dialog.
        challenge = {"WWW-Authenticate": 'Cookie realm="dc2marc"'}
        detail = "sign in to use the collections"
        raise ProblemError(HTTPStatus.UNAUTHORIZED, detail, headers=challenge)


@routes.get("/workbench/session")
def describe_session() -> Json:
    """Return whether the caller has signed in."""
    return {"signed_in": current_service().sessions.resume(_token())}


@routes.post("/workbench/session")
def sign_in() -> Response:
    """Start a session, if the form field `password` is right."""
    service = current_service()
    if service.password is None:
        raise ProblemError(HTTPStatus.FORBIDDEN, "this server has no password; reload the page")
    request.max_content_length = service.limits.sign_in_bytes
    service.password.verify(request.form.get("password", ""), callers.client_network())
    service.sessions.end(_token())
    return _response_with_cookie(service.sessions.start())


@routes.delete("/workbench/session")
def sign_out() -> Response:
    """End the caller's session."""
    current_service().sessions.end(_token())
    return _response_with_cookie("", max_age=0)


def _response_with_cookie(token: str, max_age: int | None = None) -> Response:
    response = Response(status=HTTPStatus.NO_CONTENT)
    response.set_cookie(
        _cookie_name(),
        token,
        max_age,
        path=None,  # the browser then takes /workbench, under whatever path a proxy has added
        secure=callers.uses_https(),
        httponly=True,
        samesite="Strict",
    )
    return response


def _token() -> str:
    return request.cookies.get(_cookie_name(), "")


def _cookie_name() -> str:
    """Return a name with the port in it, because all ports of a host share their cookies."""
    return f"dc2marc-{request.environ['SERVER_PORT']}"
