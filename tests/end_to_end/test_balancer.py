"""The shipped HAProxy configuration, with a client that knows no failover."""

import http.client
import signal
import socket
import unittest

import grpc
from google.protobuf import json_format
from rondo.v1 import order_delivery_pb2, solve_pb2

from bench.servers import Server, balancer, wait_until
from end_to_end.support import example


def readiness(server):
    connection = http.client.HTTPConnection(server.metrics, timeout=30)
    connection.request("GET", "/ready")
    with connection.getresponse() as reply:
        answer = reply.status, reply.read().decode().splitlines()[-1]
    connection.close()
    return answer


class Balancer(unittest.TestCase):
    def setUp(self):
        self.replicas = [self.enterContext(Server("--grace=10m")) for _ in range(2)]
        address = self.enterContext(balancer(*self.replicas))
        channel = self.enterContext(grpc.insecure_channel(address))
        self.method = channel.unary_stream(
            "/rondo.v1.OrderDeliveryService/StreamProgress",
            order_delivery_pb2.OrderDeliveryRequest.SerializeToString,
            solve_pb2.ProgressEvent.FromString,
        )

    def start(self, limit):
        request = json_format.ParseDict(
            example("order-delivery") | {"options": {"timeLimit": limit}},
            order_delivery_pb2.OrderDeliveryRequest(),
        )
        return self.method(request, timeout=60)

    def running(self, limit):
        """A call, and the replica on which its job has started."""
        call = self.start(limit)
        next(event for event in call if event.HasField("started"))
        return call, max(self.replicas, key=lambda own: own.total("rondo_busy_workers"))

    def assert_solved(self, call):
        self.assertEqual(
            list(call)[-1].result.summary.stop_reason, solve_pb2.STOP_REASON_TIME_LIMIT
        )

    def test_the_calls_of_a_frozen_replica_are_cut(self):
        call, replica = self.running("50s")
        replica.process.send_signal(signal.SIGSTOP)
        with self.assertRaises(grpc.RpcError):
            list(call)
        self.assertNotEqual(call.code(), grpc.StatusCode.DEADLINE_EXCEEDED)
        for _ in range(4):
            self.assert_solved(self.start("0.01s"))

    def test_a_draining_replica_is_not_ready_but_keeps_its_calls(self):
        call, replica = self.running("4s")
        self.assertEqual(readiness(replica), (200, "rondo_serving 1"))
        replica.process.terminate()
        wait_until(lambda: readiness(replica) == (503, "rondo_serving 0"))
        next(event for event in call if event.heartbeat.elapsed.seconds >= 2)
        # Several at once, or the count of connections alone would avoid the replica.
        for other in [self.start("0.1s") for _ in range(3)]:
            self.assert_solved(other)
        self.assert_solved(call)

    def test_idle_connections_to_the_metrics_ports_stop_no_solve(self):
        for replica in self.replicas:
            host, port = replica.metrics.split(":")
            for start in [b"", b"GET /metr", b"GET /ready HTTP/1.1\r\n\r\n"] * 50:
                idle = self.enterContext(socket.create_connection((host, int(port))))
                idle.sendall(start)
        # Longer than HAProxy takes to mark a replica down.
        self.assert_solved(self.start("3s"))
        self.assert_solved(self.start("0.01s"))
