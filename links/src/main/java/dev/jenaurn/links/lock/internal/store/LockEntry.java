package dev.jenaurn.links.lock.internal.store;

import dev.jenaurn.links.lock.internal.document.Need;

/**
 * What an address is locked to.
 *
 * @param url as a document spells it, since catalogs are matched letter by letter
 */
public record LockEntry(String url, Need.Role role, LockedCopy copy) {
  public Need need() {
    return new Need(url, role);
  }
}
