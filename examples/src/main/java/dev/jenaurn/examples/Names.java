package dev.jenaurn.examples;

import dev.jenaurn.name.Duri;
import dev.jenaurn.name.Urn;
import java.time.Year;

/** Reads, compares and mints names. It does not start Jena. */
public final class Names {
  private Names() {}

  /** Takes no arguments. */
  public static void main(String[] args) {
    Urn cited = Urn.parse("URN:DURI:20140101:HTTP://Seeds.Example:80");
    System.out.println("normal form: " + cited.normalize());

    Duri page = Duri.of("http://seeds.example/", Year.of(2014));
    System.out.println("equivalent:  " + cited.isEquivalentTo(page.toUrn()));
    System.out.println("instant:     " + page.instant());
    System.out.println("its subject: " + page.toTdb());

    Urn mistyped = Urn.parse("urn:issn:1234-5670");
    System.out.println("flaws:       " + mistyped.flaws());
  }
}
