"""A VXI-11 device on PyVISA-py's RPC and XDR code. It echoes each message, five bytes a read."""

import socketserver
import struct

from pyvisa_py.protocols import rpc, vxi11


class Device(rpc.Server):
    output = b""

    def addpackers(self):
        self.packer, self.unpacker = vxi11.Vxi11Packer(), vxi11.Vxi11Unpacker(b"")

    def skip(self, count):
        for _ in range(count):
            self.unpacker.unpack_uint()

    def reply(self, *words):
        self.turn_around()
        for word in words:
            self.packer.pack_uint(word)

    def handle_10(self):
        self.skip(3)
        self.unpacker.unpack_string()
        self.reply(0, 7, 0, 8)

    def handle_11(self):
        self.skip(4)
        data = self.unpacker.unpack_opaque()
        self.output += data
        self.reply(0, len(data))

    def handle_12(self):
        self.skip(6)
        data, self.output = self.output[:5], self.output[5:]
        self.reply(0, 0 if self.output else vxi11.RX_END)
        self.packer.pack_opaque(data)

    def handle_23(self):
        self.skip(1)
        self.reply(0)


class Records(socketserver.StreamRequestHandler):
    def handle(self):
        device = Device("127.0.0.1", vxi11.DEVICE_CORE_PROG, vxi11.DEVICE_CORE_VERS, 0)
        while mark := self.rfile.read(4):
            reply = device.handle(self.rfile.read(struct.unpack(">I", mark)[0] & 0x7FFFFFFF))
            self.wfile.write(struct.pack(">I", 0x80000000 | len(reply)) + reply)


with socketserver.TCPServer(("127.0.0.1", 0), Records) as server:
    print(server.server_address[1], flush=True)
    server.handle_request()
