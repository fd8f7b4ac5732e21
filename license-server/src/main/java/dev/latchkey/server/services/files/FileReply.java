package dev.latchkey.server.services.files;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.values.WebLink;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jboss.resteasy.reactive.PathPart;

/** Answers a download of a file on this machine, with ranges and validators as in RFC 9110. */
public final class FileReply {
  private static final Pattern RANGE = Pattern.compile("bytes=(\\d{0,18})-(\\d{0,18})");

  private FileReply() {}

  /** Names the file for any browser, whatever characters its name has. */
  public static String disposition(String name) {
    return "attachment; filename=\""
        + name.replaceAll("[^\\w .()+-]", "_")
        + "\"; filename*=UTF-8''"
        + WebLink.escape(name).replace("*", "%2A");
  }

  /** The system copies the bytes to the connection, so a slow client holds no thread or memory. */
  public static Response.ResponseBuilder of(
      Path file, long size, String hash, HttpServerRequest request) {
    String tag = '"' + hash + '"';
    String known = request.getHeader("If-None-Match");
    if (known != null && (known.contains(tag) || known.equals("*"))) {
      return Response.notModified().header("ETag", tag);
    }
    Optional<Span> range = rangeOf(request, tag, size);
    Span span = range.orElse(new Span(0, size));
    if (span.length() <= 0) {
      return Response.status(416).header("Content-Range", "bytes */" + size);
    }
    Response.ResponseBuilder reply =
        Response.status(range.isPresent() ? 206 : 200)
            .type(MediaType.APPLICATION_OCTET_STREAM)
            .header("ETag", tag)
            .header("Accept-Ranges", "bytes");
    if (range.isPresent()) {
      reply.header("Content-Range", "bytes " + span.start() + "-" + (span.end() - 1) + "/" + size);
    }
    return request.method().equals(HttpMethod.HEAD)
        ? reply.header("Content-Length", span.length())
        : reply.entity(new PathPart(file, span.start(), span.length()));
  }

  /** Empty for the whole file, which also answers several ranges and malformed ones. */
  private static Optional<Span> rangeOf(HttpServerRequest request, String tag, long size) {
    Matcher range = RANGE.matcher(requireNonNullElse(request.getHeader("Range"), ""));
    if (!range.matches()
        || (range.group(1).isEmpty() && range.group(2).isEmpty())
        || !tag.equals(requireNonNullElse(request.getHeader("If-Range"), tag))) {
      return Optional.empty();
    }
    if (range.group(1).isEmpty()) {
      return Optional.of(new Span(Math.max(0, size - Long.parseLong(range.group(2))), size));
    }
    long first = Long.parseLong(range.group(1));
    long last = range.group(2).isEmpty() ? Long.MAX_VALUE - 1 : Long.parseLong(range.group(2));
    return last < first ? Optional.empty() : Optional.of(new Span(first, Math.min(last + 1, size)));
  }

  private record Span(long start, long end) {
    long length() {
      return end - start;
    }
  }
}
