"""Fetching an address that a caller names."""

from collections.abc import Collection
from contextlib import closing
from http import HTTPStatus
from typing import NamedTuple

from dc2marc.errors import InputError
from dc2marc.readers.input import Document
from dc2marc.sources.http.client import HttpClient, TooSlowError
from dc2marc.sources.http.ssrf import ForbiddenAddressError, GuardedAdapter, NamedHost
from dc2marc.web.limits import Limits
from dc2marc.web.problems import ProblemError

# A fetch gives up just before its worker would be killed, so that the worker can be used again.
_SHARE_OF_TIME = 0.95


class FetchContext(NamedTuple):
    """The limits of a fetching worker, and the hosts it may reach although they are not public."""

    allowed: Collection[NamedHost]
    limits: Limits


def fetch(url: str, context: FetchContext) -> Document:
    """Fetch the URL once, without retries. Raise ProblemError if that is forbidden or fails."""
    # Each fetch has a new client, so that no caller gets another caller's cookies.
    fetcher = HttpClient(
        GuardedAdapter(context.allowed),
        max_bytes=context.limits.body_bytes,
        deadline=context.limits.seconds * _SHARE_OF_TIME,
        pauses=(),
    )
    with closing(fetcher):
        try:
            return fetcher.fetch(url)
        except ForbiddenAddressError as error:
            raise ProblemError(HTTPStatus.FORBIDDEN, str(error)) from error
        except TooSlowError as error:
            cause = f"not fetched within the limit of {context.limits.seconds:g} seconds"
            raise ProblemError(HTTPStatus.GATEWAY_TIMEOUT, cause) from error
        except InputError as error:
            raise ProblemError(HTTPStatus.BAD_GATEWAY, f"not fetched: {error}") from error
