/** The command carries the built page, so that an installed package can serve it. */
import { cpSync } from "node:fs";

cpSync("../explorer/dist", "dist/explorer", { recursive: true });
