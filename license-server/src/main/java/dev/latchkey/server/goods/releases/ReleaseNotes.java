package dev.latchkey.server.goods.releases;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.latchkey.server.goods.releases.model.Release;
import dev.latchkey.server.goods.releases.model.ReleaseDetails;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.PlainText;
import jakarta.inject.Singleton;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.commonmark.renderer.text.LineBreakRendering;
import org.commonmark.renderer.text.TextContentRenderer;

/** Renders a release's Markdown. Any HTML in it stays text, and a picture becomes a link. */
@Singleton
public final class ReleaseNotes {
  /** The renderers recurse, so deeper nesting could overflow the stack. */
  private static final int MAX_DEPTH = 40;

  private static final int HEADINGS_ABOVE = 2;
  private static final int LOWEST_HEADING = 6;

  private final Parser parser = Parser.builder().build();
  private final HtmlRenderer html =
      HtmlRenderer.builder().escapeHtml(true).sanitizeUrls(true).build();
  private final TextContentRenderer text =
      TextContentRenderer.builder().lineBreakRendering(LineBreakRendering.SEPARATE_BLOCKS).build();

  /** Every check for updates needs one. */
  private final LoadingCache<String, String> plainTexts =
      Caffeine.newBuilder()
          .maximumSize(200)
          .build(
              markdown ->
                  PlainText.lines(text.render(parse(markdown)), ReleaseDetails.MAX_NOTES_LENGTH));

  /** Empty text if it has none. */
  public String asText(Release release, Texts texts) {
    return plainTexts.get(markdownOf(release, texts));
  }

  /** Safe to put into a page. */
  public String asHtml(Release release, Texts texts) {
    return html.render(parse(markdownOf(release, texts)));
  }

  private static String markdownOf(Release release, Texts texts) {
    return release.details().notesIn(texts.lang().locale());
  }

  private Node parse(String markdown) {
    Node document = parser.parse(markdown);
    document.accept(new Tamer());
    return document;
  }

  private static final class Tamer extends AbstractVisitor {
    private int depth;

    @Override
    public void visit(Heading heading) {
      heading.setLevel(Math.min(LOWEST_HEADING, heading.getLevel() + HEADINGS_ABOVE));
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
