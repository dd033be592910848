package dev.jenaurn.cli.internal.sparql;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.cli.internal.flags.JsonFlag;
import dev.jenaurn.cli.internal.flags.RdfFlags;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.Terminal;
import dev.jenaurn.file.internal.Format;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import org.apache.jena.query.Query;
import org.apache.jena.query.ResultSet;
import org.apache.jena.query.ResultSetFormatter;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.resultset.ResultSetLang;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.sparql.resultset.ResultsWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options for the results of a query, as a mixin. */
final class ResultFlags {
  @Option(
      names = "--results",
      paramLabel = "FORMAT",
      description =
          "text, csv, tsv, json or xml; for CONSTRUCT and DESCRIBE, an RDF syntax (default: text,"
              + " or turtle).")
  private @Nullable String format;

  @Mixin private JsonFlag json = new JsonFlag();

  /** Refuses a format that does not fit the query, before that is run. */
  void validate(Query query) {
    if (query.isJsonType()) {
      throw CommandException.usage("JSON queries are not run; use SELECT with --json");
    }
    syntaxFor(query);
  }

  private Lang syntaxFor(Query query) {
    String name = format != null ? format.toLowerCase(Locale.ROOT) : json.isSet() ? "json" : "text";
    if (query.isConstructType() || query.isDescribeType()) {
      return switch (name) {
        case "text" -> query.isConstructQuad() ? Lang.TRIG : Lang.TURTLE;
        case "json" -> Lang.JSONLD;
        default -> RdfFlags.syntaxNamed("--results", name);
      };
    }
    return switch (name) {
      case "text" -> ResultSetLang.RS_Text;
      case "csv" -> ResultSetLang.RS_CSV;
      case "tsv" -> ResultSetLang.RS_TSV;
      case "json", "srj" -> ResultSetLang.RS_JSON;
      case "xml", "srx" -> ResultSetLang.RS_XML;
      default ->
          throw CommandException.usage(
              "--results: '" + name + "' is none of text, csv, tsv, json, xml");
    };
  }

  /** Runs the query, prints its results and gives the exit code. */
  int print(Terminal terminal, QueryExec execution) throws IOException {
    Query query = execution.getQuery();
    Lang syntax = syntaxFor(query);
    try (OutputStream out = terminal.document()) {
      if (query.isAskType()) {
        boolean yes = execution.ask();
        if (syntax.equals(ResultSetLang.RS_Text)) {
          out.write((yes ? "yes\n" : "no\n").getBytes(UTF_8));
        } else {
          ResultsWriter.create().lang(syntax).write(out, yes);
        }
        return yes ? Exit.OK : Exit.FINDING;
      } else if (query.isSelectType()) {
        printRows(execution.select(), query, syntax, out);
      } else {
        printRdf(execution, syntax, out);
      }
      return Exit.OK;
    }
  }

  private static void printRows(RowSet rows, Query query, Lang syntax, OutputStream out) {
    // A query that fails at once must not leave a header that looks like an empty result.
    var unused = rows.hasNext();
    if (syntax.equals(ResultSetLang.RS_Text)) {
      ResultSetFormatter.out(out, ResultSet.adapt(rows), query);
    } else {
      ResultsWriter.create().lang(syntax).write(out, rows);
    }
  }

  private static void printRdf(QueryExec execution, Lang syntax, OutputStream out) {
    Query query = execution.getQuery();
    DatasetGraph result =
        query.isConstructQuad()
            ? execution.constructDataset()
            : DatasetGraphFactory.wrap(
                query.isDescribeType() ? execution.describe() : execution.construct());
    if (syntax.equals(Lang.JSONLD) || syntax.equals(Lang.TRIX)) {
      // Jena's writers for JSON-LD and TriX can change a name or a literal, so ours are used.
      Format.write(
          syntax,
          out,
          writer -> {
            result.prefixes().forEach(writer::prefix);
            result.find().forEachRemaining(writer::quad);
          });
    } else if (RDFLanguages.isQuads(syntax)) {
      RDFDataMgr.write(out, result, syntax);
    } else if (result.listGraphNodes().hasNext()) {
      throw CommandException.usage("--results: " + syntax.getLabel() + " holds no named graphs");
    } else {
      RDFDataMgr.write(out, result.getDefaultGraph(), syntax);
    }
  }
}
