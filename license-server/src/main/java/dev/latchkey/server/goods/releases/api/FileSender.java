package dev.latchkey.server.goods.releases.api;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.releases.model.ReleaseFile;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.services.files.FileId;
import dev.latchkey.server.services.files.FileReply;
import dev.latchkey.server.services.files.FileStore;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import org.jboss.logging.Logger;

/** Answers with a release's file, or with the way to the host that has it. */
@Singleton
public final class FileSender {
  private static final Logger LOG = Logger.getLogger(FileSender.class);

  private final FileStore store;

  FileSender(FileStore store) {
    this.store = store;
  }

  public Response send(ReleaseFile file, RoutingContext request) {
    if (file.location() instanceof ReleaseFile.Outside outside) {
      return redirect(URI.create(outside.url()));
    }
    FileId id = file.storedAs().orElseThrow();
    String disposition = FileReply.disposition(file.name());
    FileStore.Source source =
        store.locate(id, disposition, request.request().method().equals(HttpMethod.HEAD));
    if (source instanceof FileStore.Remote remote) {
      return redirect(remote.url());
    }
    java.nio.file.Path local = ((FileStore.Local) source).file();
    if (local.toFile().length() != file.size()) {
      LOG.errorf("%s is missing or damaged. Run `latchkey check`, and upload it again.", local);
      throw new Refusal(ErrorCode.FILES_UNAVAILABLE);
    }
    return FileReply.of(local, file.size(), file.sha256(), request.request())
        .header("Content-Disposition", disposition)
        .build();
  }

  private static Response redirect(URI to) {
    return Response.status(Response.Status.FOUND).header("Location", to.toASCIIString()).build();
  }
}
