/** NFS-style export lists, as 4.4BSD keeps them: one small tree for each mount point and family, all on one mask tree. */
import { inet } from "@netradix/af-inet";
import { inet6 } from "@netradix/af-inet6";
import { iso } from "@netradix/af-iso";
import { DomainRegistry } from "@netradix/domain";
import { PrefixTable } from "@netradix/table";

/** @typedef {"read-only" | "read-write" | "none"} Access */

export class Exports {
  /** @type {DomainRegistry} */
  registry = new DomainRegistry([inet, inet6, iso]).start();
  /** @type {Map<string, PrefixTable<Access>>} */
  #mounts = new Map();

  /**
   * @param {string} mountPoint
   * @param {string} clients A host or a network, in any family.
   * @param {Access} access
   * @returns {void}
   */
  allow(mountPoint, clients, access) {
    const list = this.#mounts.get(mountPoint) ?? new PrefixTable(this.registry, null, { foldMapped: true });
    this.#mounts.set(mountPoint, list.set(clients, access));
  }

  /**
   * The most specific entry decides, so a host may have more rights than its network, or fewer.
   * @param {string} mountPoint
   * @param {string} client
   * @returns {Access}
   */
  accessFor(mountPoint, client) {
    return this.#mounts.get(mountPoint)?.lookup(client) ?? "none";
  }

  /**
   * Clearing the list gives its masks back to the shared tree.
   * @param {string} mountPoint
   * @returns {void}
   */
  unmount(mountPoint) {
    this.#mounts.get(mountPoint)?.clear();
    this.#mounts.delete(mountPoint);
  }
}
