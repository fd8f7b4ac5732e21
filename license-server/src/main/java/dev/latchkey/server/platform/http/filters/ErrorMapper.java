package dev.latchkey.server.platform.http.filters;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.mongodb.MongoException;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.ErrorFormat;
import dev.latchkey.server.platform.errors.Problem;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.limits.RateLimited;
import dev.latchkey.server.platform.store.StoreAvailability;
import dev.latchkey.server.platform.values.PlainText;
import io.github.bucket4j.Bucket;
import io.quarkus.arc.All;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Turns whatever ends a request into a reply with a stable code. */
@ApplicationScoped // Lazy: Quarkus builds its providers before there is a database.
class ErrorMapper {
  private static final Logger LOG = Logger.getLogger(ErrorMapper.class);

  private final List<ErrorFormat> formats;
  private final StoreAvailability store;
  private final Bucket storeComplaints =
      Bucket.builder()
          .addLimit(rate -> rate.capacity(5).refillGreedy(1, Duration.ofSeconds(10)))
          .build();

  ErrorMapper(@All List<ErrorFormat> formats, StoreAvailability store) {
    this.formats = formats;
    this.store = store;
  }

  // The last two are named so that Quarkus's own mappers for them do not win.
  @ServerExceptionMapper({Exception.class, MismatchedInputException.class, NotFoundException.class})
  Response reply(Exception failure, RoutingContext request) {
    Refusal refusal = asRefusal(failure);
    Response.ResponseBuilder reply =
        formats.stream()
            .flatMap(format -> format.render(refusal, request).stream())
            .findFirst()
            .orElseGet(
                () ->
                    Response.status(refusal.code().status())
                        .type(Problem.MEDIA_TYPE)
                        .entity(refusal.toProblem(Texts.of(request))));
    if (refusal instanceof RateLimited limited) {
      reply.header("Retry-After", limited.retryAfterSeconds());
    } else if (refusal.code() == ErrorCode.STORE_UNAVAILABLE) {
      reply.header("Retry-After", OutageFilter.RETRY_AFTER_SECONDS);
    } else if (refusal.code() == ErrorCode.UNAUTHORIZED) {
      reply.header("WWW-Authenticate", "Bearer");
    }
    return reply.build();
  }

  private Refusal asRefusal(Exception failure) {
    if (failure instanceof Refusal refusal) {
      return refusal;
    }
    Throwable cause = failure instanceof WebApplicationException ? failure.getCause() : failure;
    if (cause instanceof JsonMappingException wrong && !wrong.getPath().isEmpty()) {
      String field =
          wrong.getPath().stream()
              .map(JsonMappingException.Reference::getFieldName)
              .filter(Objects::nonNull)
              .collect(Collectors.joining("."));
      return Refusal.invalidField(PlainText.line(field, 100), "type");
    }
    if (cause instanceof JacksonException || cause instanceof java.io.CharConversionException) {
      return Refusal.invalid("json");
    }
    if (failure instanceof WebApplicationException web && web.getResponse().getStatus() < 500) {
      return new Refusal(
          switch (web.getResponse().getStatus()) {
            case 404 -> ErrorCode.NOT_FOUND;
            case 405 -> ErrorCode.METHOD_NOT_ALLOWED;
            case 406, 415 -> ErrorCode.UNSUPPORTED_MEDIA_TYPE;
            default -> ErrorCode.INVALID_REQUEST;
          });
    }
    // A form that does not decode has no exception type of its own, and its message quotes the
    // field.
    if (Stream.of(failure.getStackTrace())
        .anyMatch(
            frame -> frame.getClassName().matches(".*(FormEncodedData|Multi[Pp]artParser).*"))) {
      return new Refusal(ErrorCode.INVALID_REQUEST);
    }
    if (failure instanceof MongoException mongo) {
      if (!store.explains(failure) && storeComplaints.tryConsume(1)) {
        LOG.errorf(
            "The database failed a request: %s, code %d",
            failure.getClass().getSimpleName(), mongo.getCode());
      }
      return new Refusal(ErrorCode.STORE_UNAVAILABLE);
    }
    LOG.error("A request failed", failure);
    return new Refusal(ErrorCode.INTERNAL_ERROR);
  }
}
