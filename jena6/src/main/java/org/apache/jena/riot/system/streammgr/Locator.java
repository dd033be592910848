package org.apache.jena.riot.system.streammgr;

/** Only its name is needed. */
public interface Locator {}
