package dev.latchkey.server.sandbox;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Shows the mailbox, newest first, to people and to scripts. */
final class MailboxPages {
  private static final int LETTERS_ON_PAGE = 30;

  record MailboxView(List<Letter> letters, int total) {}

  record Summary(String to, String subject, String text) {}

  private final Mailbox mailbox;
  private final Pages pages;

  MailboxPages(Mailbox mailbox, Pages pages) {
    this.mailbox = mailbox;
    this.pages = pages;
  }

  Reply page(Request request) {
    List<Letter> letters = newestFirst();
    List<Letter> shown = letters.stream().limit(LETTERS_ON_PAGE).toList();
    return pages.render(Pages.Page.MAILBOX, request, new MailboxView(shown, letters.size()));
  }

  Reply json() {
    return Reply.json(
        newestFirst().stream()
            .map(letter -> new Summary(letter.to(), letter.subject(), letter.text()))
            .toList());
  }

  private List<Letter> newestFirst() {
    List<Letter> letters = new ArrayList<>(mailbox.messages(0).stream().map(Letter::of).toList());
    Collections.reverse(letters);
    return letters;
  }
}
