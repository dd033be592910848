package dev.jenaurn.links.lock.internal.store;

import dev.jenaurn.links.lock.internal.document.DocumentRequest;

/**
 * What an address is locked to.
 *
 * @param url as a document spells it, since catalogs are matched letter by letter
 */
public record LockEntry(String url, DocumentRequest.Role role, LockedCopy copy) {
  public DocumentRequest need() {
    return new DocumentRequest(url, role);
  }
}
