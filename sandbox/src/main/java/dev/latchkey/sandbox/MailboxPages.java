package dev.latchkey.sandbox;

import dev.latchkey.sandbox.web.PageRenderer;
import dev.latchkey.sandbox.web.Reply;
import dev.latchkey.sandbox.web.Request;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Shows the mailbox, newest first, to people and to scripts. */
final class MailboxPages {
  private static final int LETTERS_ON_PAGE = 30;

  record MailboxView(List<ReceivedMail> letters, int total) {}

  record Summary(String to, String subject, String text) {}

  private final Mailbox mailbox;
  private final PageRenderer pages;

  MailboxPages(Mailbox mailbox, PageRenderer pages) {
    this.mailbox = mailbox;
    this.pages = pages;
  }

  Reply page(Request request) {
    List<ReceivedMail> letters = newestFirst();
    List<ReceivedMail> shown = letters.stream().limit(LETTERS_ON_PAGE).toList();
    return pages.render(PageRenderer.Page.MAILBOX, request, new MailboxView(shown, letters.size()));
  }

  Reply json() {
    return Reply.json(
        newestFirst().stream()
            .map(letter -> new Summary(letter.to(), letter.subject(), letter.text()))
            .toList());
  }

  private List<ReceivedMail> newestFirst() {
    List<ReceivedMail> letters =
        new ArrayList<>(mailbox.messages(0).stream().map(ReceivedMail::of).toList());
    Collections.reverse(letters);
    return letters;
  }
}
