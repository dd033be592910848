package dev.jenaurn.links.lock.internal.jena;

import dev.jenaurn.archive.internal.url.Addresses;
import dev.jenaurn.archive.sparql.internal.LoadEngine;
import dev.jenaurn.archive.sparql.internal.LoadFailures;
import dev.jenaurn.links.lock.internal.document.Document;
import dev.jenaurn.links.lock.internal.document.Unavailable;
import java.util.Optional;
import org.apache.jena.riot.RiotException;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.modify.UpdateSink;
import org.apache.jena.sparql.modify.request.UpdateLoad;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.update.UpdateException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * {@code LOAD} with a web address, from the lock or the archives of the dataset that is updated.
 */
record DocumentLoad(Context context) {
  private static final Logger LOG = LoggerFactory.getLogger(DocumentLoad.class);

  static void register() throws ReflectiveOperationException {
    LoadEngine.register(
        "LOAD from a lock or as of a date", context -> new DocumentLoad(context)::send);
  }

  private void send(UpdateLoad load, UpdateSink sink) {
    if (!DocumentSettings.areIn(context)) {
      sink.send(load);
    } else if (Addresses.isWeb(load.getSource())) {
      insert(load, sink);
    } else {
      // A file of JSON-LD may name remote contexts.
      Runnable leave = DocumentSettings.enter(() -> Optional.of(context));
      try {
        sink.send(load);
      } finally {
        leave.run();
      }
    }
  }

  private void insert(UpdateLoad load, UpdateSink sink) {
    try {
      Documents documents = new Documents(context);
      Document document = documents.data(load.getSource());
      DatasetGraph statements =
          load.getDest() == null
              ? documents.dataset(load.getSource(), document)
              : DatasetGraphFactory.wrap(documents.graph(load.getSource(), document));
      sink.send(LoadEngine.insertion(statements, load.getDest()));
    } catch (Unavailable e) {
      if (!load.isSilent()) {
        LoadFailures.note(e.inQuery("LOAD failed: "));
        throw new UpdateException("LOAD failed: " + e.getMessage(), e);
      }
      LOG.info("LOAD SILENT passes over a failure: {}", e.getMessage());
    } catch (RiotException wrongSetting) {
      throw new UpdateException("LOAD failed: " + wrongSetting.getMessage(), wrongSetting);
    }
  }
}
