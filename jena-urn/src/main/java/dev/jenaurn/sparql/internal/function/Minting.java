package dev.jenaurn.sparql.internal.function;

import static dev.jenaurn.sparql.internal.function.FunctionCall.error;

import dev.jenaurn.internal.term.Terms;
import dev.jenaurn.name.Duri;
import dev.jenaurn.name.Fdc;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.TimeZone;
import javax.xml.datatype.DatatypeConstants;
import javax.xml.datatype.XMLGregorianCalendar;
import org.apache.jena.sparql.expr.NodeValue;

/** New names from the values of a query. Parts that make no valid name are an evaluation error. */
public final class Minting {
  private static final String FIRST_INSTANT = "00000101000000";

  private Minting() {}

  static Duri duri(String uri, NodeValue when) {
    try {
      if (when.isDateTime()) {
        return duri(uri, when.getDateTime());
      }
      return Duri.of(uri, firstDay(when));
    } catch (IllegalArgumentException | DateTimeException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  private static Duri duri(String uri, XMLGregorianCalendar time) {
    requireFourDigitYear(time);
    Duri whole = Duri.of(uri, Instant.ofEpochSecond(epochSecond(time)));
    BigDecimal fraction = time.getFractionalSecond();
    if (fraction == null || fraction.signum() == 0) {
      return whole;
    }
    // The digits are copied, since an Instant would keep only nine of them.
    String date = whole.date();
    String digits =
        date
            + FIRST_INSTANT.substring(date.length())
            + fraction.toPlainString().substring("0.".length());
    return Duri.parse("urn:duri:" + digits + whole.toUrn().nss().substring(date.length()));
  }

  /** The whole seconds of a date and time since 1970. With no zone, it is in UTC. */
  public static long epochSecond(XMLGregorianCalendar time) {
    TimeZone zone =
        time.getTimezone() == DatatypeConstants.FIELD_UNDEFINED
            ? TimeZone.getTimeZone("UTC")
            : null;
    return Math.floorDiv(time.toGregorianCalendar(zone, Locale.ROOT, null).getTimeInMillis(), 1000);
  }

  private static LocalDate firstDay(NodeValue when) {
    if (!when.isDate() && !when.isGYearMonth() && !when.isGYear()) {
      throw error("not an xsd:dateTime, xsd:date, xsd:gYearMonth or xsd:gYear");
    }
    XMLGregorianCalendar date = when.getDateTime();
    requireFourDigitYear(date);
    return LocalDate.of(
        date.getYear(), when.isGYear() ? 1 : date.getMonth(), when.isDate() ? date.getDay() : 1);
  }

  private static void requireFourDigitYear(XMLGregorianCalendar date) {
    if (date.getEon() != null || date.getYear() < 0 || date.getYear() > 9999) {
      throw error("the year must be 0000 to 9999");
    }
  }

  static Fdc fdc(String provider, NodeValue date, NodeValue id) {
    try {
      return Fdc.of(provider, fdcDate(date), text(id));
    } catch (IllegalArgumentException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  /** The precision is kept, because 2002 and 20020101 make different names. */
  private static String fdcDate(NodeValue date) {
    if (date.isString() || date.isInteger()) {
      return text(date);
    }
    String day = firstDay(date).format(DateTimeFormatter.BASIC_ISO_DATE);
    if (date.isGYear()) {
      return day.substring(0, 4);
    }
    return date.isGYearMonth() ? day.substring(0, 6) : day;
  }

  private static String text(NodeValue value) {
    return value.isInteger()
        ? value.getInteger().toString()
        : Terms.text(value.asNode()).orElseThrow(() -> error("not a string or an integer"));
  }
}
