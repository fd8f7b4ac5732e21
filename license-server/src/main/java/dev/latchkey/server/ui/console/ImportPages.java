package dev.latchkey.server.ui.console;

import dev.latchkey.server.backoffice.imports.ImportService;
import dev.latchkey.server.backoffice.imports.ImportView;
import dev.latchkey.server.backoffice.imports.files.Column;
import dev.latchkey.server.backoffice.imports.files.ImportFile;
import dev.latchkey.server.backoffice.imports.words.ImportedStatus;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.sales.catalog.ProductRepository;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;

/** The console's page for moving in. */
@Path("/")
@Access(Permission.MANAGE)
public class ImportPages {
  private final ConsoleLayoutFactory layouts;
  private final ImportService imports;
  private final ProductRepository catalog;

  ImportPages(ConsoleLayoutFactory layouts, ImportService imports, ProductRepository catalog) {
    this.layouts = layouts;
    this.imports = imports;
    this.catalog = catalog;
  }

  /** What the owner can map a column, a status or a product to. */
  public record Choices(List<String> columns, List<String> statuses, List<String> products) {}

  @CheckedTemplate(basePath = "ui/console")
  static final class Views {
    private Views() {}

    static native TemplateInstance imports(
        ConsoleLayout f, List<ImportView> runs, int maxMb, Choices choices);

    static native TemplateInstance importRun(ConsoleLayout f, ImportView run, Choices choices);
  }

  @GET
  @Path("/console/import")
  @Operation(hidden = true)
  public Response page(RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    List<ImportView> runs =
        imports.latest().stream().map(run -> imports.view(run, frame.t())).toList();
    return ConsoleLayoutFactory.show(Views.imports(frame, runs, ImportFile.MAX_MB, choices()));
  }

  /** One import's panel, which polls for itself while it runs. */
  @GET
  @Path("/console/import/{id}")
  @Operation(hidden = true)
  public Response run(@RestPath String id, RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    return ConsoleLayoutFactory.show(
        Views.importRun(frame, imports.view(imports.get(id), frame.t()), choices()));
  }

  private Choices choices() {
    return new Choices(
        Stream.of(Column.values()).map(EnumNames::name).toList(),
        Stream.of(ImportedStatus.values()).map(EnumNames::name).toList(),
        catalog.licenses().stream().map(product -> product.id().value()).toList());
  }
}
