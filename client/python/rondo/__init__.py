"""Client of Rondo, a gRPC service that plans routes and sequences."""

from rondo.client import Client
from rondo.errors import FieldFault, InvalidRequest, RondoError, RouterFailure

__all__ = ["Client", "FieldFault", "InvalidRequest", "RondoError", "RouterFailure"]
