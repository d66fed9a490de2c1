export { decodeMessage, encodeMessage, encodeRefusal } from "./codec.js";
export { MessageFramer } from "./framer.js";
export type {
  Addresses,
  AddressMessage,
  InterfaceMessage,
  Message,
  MessageInit,
  RouteMessage,
} from "./message.js";
export { type ListenerCounts, RoutingSockets } from "./routing-sockets.js";
export { readDestination, readGateway, writeDestination, writeGateway, writeMask } from "./sockaddrs.js";
export type { RoutingSocket, SocketOptions } from "./socket.js";
