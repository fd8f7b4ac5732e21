package dev.latchkey.server.goods.releases.feeds;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.release.Platform;
import dev.latchkey.server.goods.releases.api.ReleaseFields;
import dev.latchkey.server.goods.releases.model.Release;
import dev.latchkey.server.goods.releases.model.ReleaseFile;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.CalledByApps;
import dev.latchkey.server.platform.http.Permission;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.StringWriter;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** An appcast for Sparkle, WinSparkle and NetSparkle, with the one release that the caller gets. */
@Path("/api/v1/apps/{app}/feeds/sparkle/{platform}/appcast.xml")
@Access(Permission.PUBLIC)
@CalledByApps
public class SparkleFeedRoutes {
  private static final String SPARKLE = "http://www.andymatuschak.org/xml-namespaces/sparkle";
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("EEE, dd MMM yyyy HH:mm:ss Z", Locale.US);

  private final FeedService feeds;

  SparkleFeedRoutes(FeedService feeds) {
    this.feeds = feeds;
  }

  @GET
  @Produces("application/xml;charset=UTF-8")
  @Operation(summary = "Get a Sparkle appcast")
  public String sparkleFeed(
      @RestPath String app,
      @RestPath String platform,
      @RestQuery @Nullable String channel,
      @RestQuery @Nullable String device,
      RoutingContext request)
      throws XMLStreamException {
    Platform asked = ReleaseFields.platform(platform);
    Optional<Feed> feed =
        feeds.find(
            new FeedService.Query(
                ReleaseFields.app(app), ReleaseFields.channel(channel), device, null),
            release -> usable(release, asked),
            request);
    StringWriter text = new StringWriter();
    XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
    xml.writeStartDocument("utf-8", "1.0");
    xml.writeStartElement("rss");
    xml.writeNamespace("sparkle", SPARKLE);
    xml.writeAttribute("version", "2.0");
    xml.writeStartElement("channel");
    element(xml, "title", app);
    if (feed.isPresent()) {
      item(xml, feed.get());
    }
    xml.writeEndDocument();
    return text.toString();
  }

  /** Those that were signed for it, or else any: it can also go by the app's code signature. */
  private static List<ReleaseFile> usable(Release release, Platform platform) {
    List<ReleaseFile> all = release.filesFor(platform, List.of());
    List<ReleaseFile> signed =
        all.stream().filter(file -> file.signatures().sparkle() != null).toList();
    return signed.isEmpty() ? all : signed;
  }

  /** The versions are the enclosure's attributes, which is where all three look for them. */
  private static void item(XMLStreamWriter xml, Feed feed) throws XMLStreamException {
    String version = feed.release().version().text();
    ReleaseFile file = feed.best().file();
    xml.writeStartElement("item");
    element(xml, "title", version);
    element(xml, "pubDate", DATE.format(feed.publishedAt()));
    element(xml, "description", feed.notes().html());
    xml.writeEmptyElement("enclosure");
    xml.writeAttribute("url", feed.best().url().toString());
    xml.writeAttribute("length", Long.toString(file.size()));
    xml.writeAttribute("type", MediaType.APPLICATION_OCTET_STREAM);
    xml.writeAttribute(
        SPARKLE, "version", requireNonNullElse(feed.release().details().build(), version));
    xml.writeAttribute(SPARKLE, "shortVersionString", version);
    xml.writeAttribute(SPARKLE, "os", file.platform().system());
    String signature = file.signatures().sparkle();
    if (signature != null) {
      xml.writeAttribute(SPARKLE, "edSignature", signature);
    }
    xml.writeEndElement();
  }

  private static void element(XMLStreamWriter xml, String name, String text)
      throws XMLStreamException {
    xml.writeStartElement(name);
    xml.writeCharacters(text);
    xml.writeEndElement();
  }
}
