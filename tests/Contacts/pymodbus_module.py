"""A pymodbus 3.0 server on a free loopback port, which it prints. It ends with its standard input."""

import asyncio
import logging
import sys

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.server.async_io import ModbusTcpServer
from pymodbus.transaction import ModbusRtuFramer, ModbusSocketFramer


async def main():
    inputs = ModbusSequentialDataBlock(0, [n in (1, 9) for n in range(16)])
    unit = ModbusSlaveContext(di=inputs, co=ModbusSequentialDataBlock(0, [False] * 16), zero_mode=True)
    framer = ModbusRtuFramer if sys.argv[1] == "rtu" else ModbusSocketFramer
    server = ModbusTcpServer(ModbusServerContext({1: unit}, single=False), framer, address=("127.0.0.1", 0))
    serving = asyncio.create_task(server.serve_forever())
    await server.serving
    print(server.server.sockets[0].getsockname()[1], flush=True)
    await asyncio.to_thread(sys.stdin.read)
    serving.cancel()


logging.disable()
asyncio.run(main())
