package dev.latchkey.server.platform.markdown;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.quarkus.qute.RawString;
import jakarta.inject.Singleton;
import java.util.List;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.commonmark.renderer.text.LineBreakRendering;
import org.commonmark.renderer.text.TextContentRenderer;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.safety.Safelist;

/**
 * The one Markdown renderer. Any HTML in the source stays text, and a picture becomes a link, so
 * the result neither runs nor loads anything.
 */
@Singleton
public final class Markdown {
  /** The renderers recurse, so deeper nesting could overflow the stack. */
  private static final int MAX_DEPTH = 40;

  /** Short rows are filled up, so a few kilobytes could make millions. */
  private static final int MAX_CELLS = 10_000;

  private static final int LOWEST_HEADING = 6;
  private static final int CACHED_CHARACTERS = 2_000_000;

  /** Lets the sanitiser judge a relative link, which it then leaves as it was written. */
  private static final String ANY_SITE = "https://shop.invalid/";

  private final List<Extension> tables =
      List.of(TablesExtension.builder().maxCells(MAX_CELLS).build());
  private final Parser parser = Parser.builder().extensions(tables).build();
  private final HtmlRenderer html =
      HtmlRenderer.builder().extensions(tables).escapeHtml(true).build();
  private final TextContentRenderer text =
      TextContentRenderer.builder()
          .extensions(tables)
          .lineBreakRendering(LineBreakRendering.SEPARATE_BLOCKS)
          .build();
  private final Safelist allowed =
      new Safelist()
          .addTags("p", "br", "hr", "h2", "h3", "h4", "h5", "h6", "em", "strong", "code", "pre")
          .addTags("blockquote", "ul", "li", "table", "thead", "tbody", "tr")
          .addAttributes("ol", "start")
          .addAttributes("th", "align")
          .addAttributes("td", "align")
          .addAttributes("a", "href", "title")
          .addProtocols("a", "href", "http", "https", "mailto", "tel")
          .preserveRelativeLinks(true);

  /** The footer is on every page. */
  private final LoadingCache<Source, String> rendered =
      Caffeine.newBuilder()
          .maximumWeight(CACHED_CHARACTERS)
          .weigher((Source source, String result) -> source.markdown().length() + result.length())
          .build(this::render);

  private record Source(String markdown, int underHeading) {}

  /** Safe to put into a page, under a heading of the given level. */
  public RawString asHtml(String markdown, int underHeading) {
    return new RawString(rendered.get(new Source(markdown, underHeading)));
  }

  public String asText(String markdown) {
    return text.render(parse(new Source(markdown, 0)));
  }

  private String render(Source source) {
    return Jsoup.clean(
        html.render(parse(source)),
        ANY_SITE,
        allowed,
        new Document.OutputSettings().prettyPrint(false));
  }

  private Node parse(Source source) {
    Node document;
    try {
      document = parser.parse(source.markdown());
    } catch (IllegalArgumentException tooManyCells) {
      document = Parser.builder().build().parse(source.markdown());
    }
    document.accept(new Tamer(source.underHeading()));
    return document;
  }

  private static final class Tamer extends AbstractVisitor {
    private final int underHeading;
    private int depth;

    Tamer(int underHeading) {
      this.underHeading = underHeading;
    }

    @Override
    public void visit(Heading heading) {
      heading.setLevel(Math.min(LOWEST_HEADING, heading.getLevel() + underHeading));
      visitChildren(heading);
    }

    @Override
    public void visit(Image image) {
      Link link = new Link(image.getDestination(), image.getTitle());
      while (image.getFirstChild() != null) {
        link.appendChild(image.getFirstChild());
      }
      image.insertBefore(link);
      image.unlink();
      visit(link);
    }

    /** One without words could be neither seen nor read aloud. */
    @Override
    public void visit(Link link) {
      if (link.getFirstChild() == null) {
        link.appendChild(new Text(link.getDestination()));
      }
      visitChildren(link);
    }

    @Override
    protected void visitChildren(Node parent) {
      if (++depth <= MAX_DEPTH) {
        super.visitChildren(parent);
      } else {
        while (parent.getFirstChild() != null) {
          parent.getFirstChild().unlink();
        }
      }
      depth--;
    }
  }
}
