/** The routing layer's part of the command. It is loaded on demand, so that a lookup starts without it. */
export { Client } from "./client.js";
export { loadRoutes } from "./load-routes.js";
export { QUERIES } from "./queries.js";
export { runRoute } from "./run-route.js";
export { clearStaleSocket, startServer } from "./server.js";
export { startSnmp } from "./snmp.js";
