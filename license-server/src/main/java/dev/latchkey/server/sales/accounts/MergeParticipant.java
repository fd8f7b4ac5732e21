package dev.latchkey.server.sales.accounts;

/** Something that accounts hold, which has to follow them in a merge. */
public interface MergeParticipant {
  /** May be called again, also at the same time. */
  void move(AccountId from, AccountId into);
}
