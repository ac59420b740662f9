"""What a gRPC client that is not Rondo's own meets."""

import json
import unittest

import grpc
from google.protobuf import (
    descriptor_pb2,
    descriptor_pool,
    json_format,
    message_factory,
)
from google.protobuf.empty_pb2 import Empty
from google.protobuf.unknown_fields import UnknownFieldSet
from rondo.v1 import patrol_pb2, placement_pb2
from rondo.wire import rpc_status_pb2

from bench.servers import Server, wait_until
from end_to_end.support import example

PATROL = "/rondo.v1.PatrolService"
HEALTH = "/grpc.health.v1.Health/Check"


def field(message, number):
    """The bytes of a field, in a message whose type is not at hand."""
    fields = UnknownFieldSet(Empty.FromString(message))
    return next(own.data for own in fields if own.field_number == number)


class Wire(unittest.TestCase):
    def setUp(self):
        self.server = self.enterContext(Server("--log-format=json"))
        self.channel = self.enterContext(grpc.insecure_channel(self.server.address))

    def refusal(self, path, request):
        with self.assertRaises(grpc.RpcError) as caught:
            list(self.channel.unary_stream(path)(request))
        self.assertEqual(caught.exception.code(), grpc.StatusCode.INVALID_ARGUMENT)
        return caught.exception

    def reflect(self, symbol):
        """The file that declares `symbol`, as grpcurl asks for it."""
        ask = self.channel.stream_stream(
            "/grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo"
        )
        file_containing_symbol = bytes([4 << 3 | 2, len(symbol)]) + symbol.encode()
        (reply,) = ask(iter([file_containing_symbol]))
        file = descriptor_pb2.FileDescriptorProto.FromString(field(field(reply, 4), 1))
        pool = descriptor_pool.DescriptorPool()
        pool.Add(file)
        return pool

    def test_reflection_is_enough_to_check_health(self):
        name = "grpc.health.v1.Health"
        check = self.reflect(name).FindServiceByName(name).methods_by_name["Check"]
        request = message_factory.GetMessageClass(check.input_type)(
            service="rondo.v1.PatrolService"
        )
        reply = message_factory.GetMessageClass(check.output_type).FromString(
            self.channel.unary_unary(HEALTH)(request.SerializeToString())
        )
        self.assertEqual(json_format.MessageToDict(reply), {"status": "SERVING"})

    def test_reflection_is_enough_to_read_the_details_of_an_error(self):
        metadata = dict(self.refusal(f"{PATROL}/Solve", b"").trailing_metadata())
        status = rpc_status_pb2.Status.FromString(metadata["grpc-status-details-bin"])
        (detail,) = status.details
        shown = json_format.MessageToDict(
            detail, descriptor_pool=self.reflect(detail.TypeName())
        )
        self.assertEqual(shown["fieldViolations"][0]["field"], "problem.travel")

    def test_bytes_that_are_no_message_and_text_that_is_not_utf8_are_named(self):
        request = patrol_pb2.PatrolRequest()
        request.problem.sites.add(id="first")
        request.problem.sites.add(id="caf?")
        whole = request.SerializeToString()
        for method in ("Solve", "StreamProgress", "Evaluate"):
            path = f"{PATROL}/{method}"
            for broken in (b'{"problem": {}}', b"\xff" * 20, whole[:-1], b"\0"):
                self.assertIn(
                    "is not a rondo.v1.Patrol", self.refusal(path, broken).details()
                )
            self.assertEqual(
                self.refusal(path, whole.replace(b"caf?", b"caf\xe9")).details(),
                r'problem.sites[1].id: must be UTF-8, but is "caf\xe9"',
            )
        lines = [json.loads(line) for line in self.server.log().splitlines()]
        self.assertEqual([line["message"] for line in lines[2:]], ["refused"] * 15)

    def test_what_a_library_has_to_say_is_json_too(self):
        # Protobuf complains as it parses this request of the reflection service.
        ask = self.channel.stream_stream(
            "/grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo"
        )
        list(ask(iter([b"\x22\x01\xff"])))
        wait_until(lambda: "UTF-8" in self.server.log())
        lines = [json.loads(line) for line in self.server.log().splitlines()]
        self.assertEqual(lines[-1]["library"], "protobuf")

    def test_health_answers_while_large_plans_are_priced(self):
        request = placement_pb2.PlacementEvaluateRequest()
        json_format.ParseDict(example("placement")["problem"], request.problem)
        del request.problem.components[:]
        for i in range(10_000):
            request.problem.components.add(
                id=str(i), x=i * 37 % 101, y=1 + i * 11 % 53, feeder_x=i * 7 % 89
            )
            request.plan.steps.add(id=str(i))
        evaluate = self.channel.unary_unary("/rondo.v1.PlacementService/Evaluate")
        calls = [evaluate.future(request.SerializeToString()) for _ in range(16)]
        wait_until(lambda: self.server.total("rondo_memory_claimed_bytes") > 3e7)
        self.channel.unary_unary(HEALTH)(b"", timeout=5)
        self.assertFalse(all(call.done() for call in calls))
        for call in calls:
            call.cancel()
        wait_until(lambda: self.server.total("rondo_memory_claimed_bytes") == 0)
