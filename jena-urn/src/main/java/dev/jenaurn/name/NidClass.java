package dev.jenaurn.name;

import java.util.Set;

/** The standing of a namespace identifier, by RFC 2611 §4 and IANA's registry of 2026-07-28. */
public enum NidClass {
  /** Registered under a name of its own, such as {@code isbn}. */
  FORMAL,
  /** Registered under a number, such as {@code urn-7}. */
  INFORMAL,
  /** Starts with {@code x-}: for private use, and never registered. */
  EXPERIMENTAL,
  /**
   * Not free to take: two letters, alone or before a hyphen, which are kept for countries; {@code
   * urn}; and what starts with {@code urn-} but has no number.
   */
  RESERVED,
  /** Could be registered, but is not. The NIDs duri, tdb, dns and lsid are among these. */
  UNREGISTERED;

  private static final Set<String> FORMAL_NIDS =
      Set.of(
          """
          3gpp 3gpp2 adid alert bbf broadband-forum-org c2pa cablelabs ccsds cdx cgi
          clei csa cta ddi dev dgiwg doi dslforum-org dvb ebu eic eidr epc epcglobal
          etsi eurosystem example fdc fipa gdr gdst geant globus gs1 gsma gvat hbbtv
          ieee ietf iptc isan isbn iso isni issn itu ivis knx lei lex liberty mace mef
          meta mpeg mrn nan nato nbn nena newsml nfc nfi nzl oasis ogc ogf oid oipf oma
          onem2m onf pin pno publicid pwid reso s1000d said schac service smpte stalwart
          swift thread trivore tva uci ucode uic uuid web3d wfa wmo xmlorg xmpp
          """
              .split("\\s+"));

  private static final Set<String> INFORMAL_NIDS =
      Set.of("urn-1", "urn-2", "urn-3", "urn-4", "urn-5", "urn-6", "urn-7", "urn-8");

  /**
   * Classes a NID, in any case.
   *
   * @throws IllegalArgumentException if it is not a well-formed NID
   */
  public static NidClass of(String nid) {
    String lower = Scan.requireNid(nid);
    if (FORMAL_NIDS.contains(lower)) {
      return FORMAL;
    }
    if (INFORMAL_NIDS.contains(lower)) {
      return INFORMAL;
    }
    if (lower.startsWith("x-")) {
      return EXPERIMENTAL;
    }
    return lower.matches("[a-z]{2}(-.*)?|urn|urn-(?![1-9]\\d*$).*") ? RESERVED : UNREGISTERED;
  }
}
