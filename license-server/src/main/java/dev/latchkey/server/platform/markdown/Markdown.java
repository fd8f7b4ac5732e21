package dev.latchkey.server.platform.markdown;

import io.quarkus.qute.RawString;
import jakarta.inject.Singleton;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/** Renders Markdown. Any HTML in it stays text, and a picture becomes a link. */
@Singleton
public final class Markdown {
  /** The renderers recurse, so deeper nesting could overflow the stack. */
  private static final int MAX_DEPTH = 40;

  private final Parser parser = Parser.builder().build();
  private final HtmlRenderer html =
      HtmlRenderer.builder().escapeHtml(true).sanitizeUrls(true).build();

  /** Safe to put into a page, under a heading of the given level. */
  public RawString asHtml(String markdown, int underHeading) {
    Node document = parser.parse(markdown);
    document.accept(new Tamer(underHeading));
    return new RawString(html.render(document));
  }

  private static final class Tamer extends AbstractVisitor {
    private final int underHeading;
    private int depth;

    Tamer(int underHeading) {
      this.underHeading = underHeading;
    }

    @Override
    public void visit(Heading heading) {
      heading.setLevel(Math.min(6, heading.getLevel() + underHeading));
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
