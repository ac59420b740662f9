"""Uses every call of this release's Python client. usage: program.py HOST:PORT"""

import math
import sys
from datetime import timedelta

import grpc
import numpy as np
import rondo
from rondo.v1 import patrol_pb2, solve_pb2

ADDRESS = sys.argv[1]
PROBLEM = "soft-windows"
# The cafe comes first, so the hotel is reached at 7, which is late by 1.
REQUEST = {
    "problem": {
        "travel": {"matrix": np.array([[0, 4, math.inf], [4, 0, 3], [9, 3, 0]])},
        "stops": [
            {"id": "cafe", "location": 1, "window": {"end": 5}},
            {"id": "hotel", "location": 2, "window": {"end": 6}},
        ],
    },
    "options": {"timeLimit": 30, "stallLimit": timedelta(seconds=20)},
}

with rondo.Client(ADDRESS) as client:
    response = client.solve(PROBLEM, REQUEST, timeout=60)
    assert response.summary.status == solve_pb2.STATUS_OPTIMAL
    assert response.summary.objective == 1
    assert [visit.id for visit in response.plan.routes[0].visits] == ["cafe", "hotel"]

    events = list(client.stream(problem=PROBLEM, request=REQUEST, timeout=60))
    assert any(event.HasField("started") for event in events)
    assert events[-1].result.summary.objective == 1
    stream = client.stream(PROBLEM, REQUEST)
    next(stream)
    stream.close()

    assert client.evaluate(PROBLEM, REQUEST, response.plan, timeout=60).feasible
    half = {"routes": [{"visits": [{"id": "cafe"}]}]}
    (violation,) = client.evaluate(PROBLEM, REQUEST, plan=half).violations
    assert (violation.rule, violation.id) == ("missing_stop", "hotel")

client = rondo.Client(servers=[ADDRESS, ADDRESS], credentials=None, token="unused")
patrol = patrol_pb2.PatrolRequest()
patrol.problem.travel.line.positions.append(0)
patrol.problem.sites.add(id="gate", location=0, max_gap=1)
patrol.problem.servers = 1
assert client.solve("patrol", patrol).summary.objective == 1

patrol.problem.sites[0].location = 7
try:
    client.solve("patrol", patrol)
    sys.exit("a location that does not exist was accepted")
except rondo.InvalidRequest as error:
    assert isinstance(error, ValueError)
    (fault,) = error.faults
    assert isinstance(fault, rondo.FieldFault)
    assert fault.field == "problem.sites[0].location"
    assert fault.description

try:
    client.solve(PROBLEM, REQUEST | {"options": {"timeLimit": "7200s"}})
    sys.exit("a time limit above the server's was accepted")
except rondo.RondoError as error:
    assert error.code == grpc.StatusCode.RESOURCE_EXHAUSTED
client.close()
