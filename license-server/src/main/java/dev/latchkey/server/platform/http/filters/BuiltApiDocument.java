package dev.latchkey.server.platform.http.filters;

import static java.util.Objects.requireNonNull;

import io.quarkus.arc.Unremovable;
import io.quarkus.smallrye.openapi.runtime.OpenApiConstants;
import io.quarkus.smallrye.openapi.runtime.OpenApiDocumentService;
import io.smallrye.openapi.runtime.io.Format;
import jakarta.annotation.Priority;
import jakarta.enterprise.inject.Alternative;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/**
 * Serves /q/openapi as the build wrote it. Quarkus would parse it and write it out again at every
 * start, for filters that we do not have, and that takes a sixth of the start.
 */
@Singleton
@Alternative
@Priority(1)
@Unremovable
public class BuiltApiDocument extends OpenApiDocumentService {
  private static final String RESOURCE = "META-INF/quarkus-generated-openapi-doc.";

  private final ClassLoader application = Thread.currentThread().getContextClassLoader();

  @SuppressWarnings("StaticAssignmentInConstructor")
  BuiltApiDocument() {
    // Quarkus has no switch for that work, but skips it where it finds no document.
    OpenApiConstants.classLoader = ClassLoader.getPlatformClassLoader();
  }

  @Override
  public byte[] getDocument(String name, Format format) {
    try (InputStream document = application.getResourceAsStream(RESOURCE + format.name())) {
      return requireNonNull(document, "The build left no OpenAPI document").readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
