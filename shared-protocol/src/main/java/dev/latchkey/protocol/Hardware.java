package dev.latchkey.protocol;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * What could be read of a machine's hardware. Two readings are compared kind by kind: a kind agrees
 * when they share a hash, and one that either reading lacks counts neither way.
 *
 * @param components in any order; a machine may have several disks and adapters
 */
public record Hardware(List<Component> components) {
  /** Nothing could be read. It is neither the same as any machine nor different from it. */
  public static final Hardware UNKNOWN = new Hardware(List.of());

  public Hardware {
    components = List.copyOf(components);
  }

  public static Hardware parse(List<String> texts) {
    List<Component> components = new ArrayList<>();
    for (String text : texts) {
      components.add(Component.parse(text));
    }
    return new Hardware(components);
  }

  public List<String> texts() {
    List<String> texts = new ArrayList<>(components.size());
    for (Component component : components) {
      texts.add(component.text());
    }
    return Collections.unmodifiableList(texts);
  }

  /**
   * Whether this is enough to call it the same machine under a new operating system. One agreeing
   * kind is not: prebuilt PCs can share a UUID, and a dock carries its address from desk to desk.
   */
  public boolean isSameMachineAs(Hardware other) {
    Tally tally = compare(other);
    return tally.agreeing >= 2 && tally.agreeing > tally.differing;
  }

  /**
   * Whether this is enough to call it another machine, although the operating system is the same
   * installation. A new disk or a new adapter is not.
   */
  public boolean isOtherMachineThan(Hardware other) {
    if (equals(other)) {
      return false;
    }
    Tally tally = compare(other);
    return tally.firmwareDiffers
        ? tally.differing > tally.agreeing
        : tally.agreeing == 0 && tally.differing >= 2;
  }

  /** The newer reading, with what this one knew of the kinds that could not be read this time. */
  public Hardware updatedWith(Hardware newer) {
    List<Component> merged = new ArrayList<>();
    for (Component.Kind kind : Component.Kind.values()) {
      List<Component> fresh = newer.ofKind(kind);
      merged.addAll(fresh.isEmpty() ? ofKind(kind) : fresh);
    }
    return new Hardware(merged);
  }

  private Tally compare(Hardware other) {
    int agreeing = 0;
    int differing = 0;
    boolean firmwareDiffers = false;
    for (Component.Kind kind : Component.Kind.values()) {
      List<Component> mine = ofKind(kind);
      List<Component> theirs = other.ofKind(kind);
      if (kind == Component.Kind.OTHER || mine.isEmpty() || theirs.isEmpty()) {
        continue;
      }
      if (Collections.disjoint(mine, theirs)) {
        differing++;
        firmwareDiffers |= kind.isFirmware();
      } else {
        agreeing++;
      }
    }
    return new Tally(agreeing, differing, firmwareDiffers);
  }

  private List<Component> ofKind(Component.Kind kind) {
    List<Component> found = new ArrayList<>(2);
    for (Component component : components) {
      if (component.kind() == kind) {
        found.add(component);
      }
    }
    return found;
  }

  private record Tally(int agreeing, int differing, boolean firmwareDiffers) {}
}
