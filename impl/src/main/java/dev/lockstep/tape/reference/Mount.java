package dev.lockstep.tape.reference;

/** A mounted volume, and what lasts only until it is demounted: the position and AssocWP. */
final class Mount {
  private final Volume volume;
  private int position;
  private boolean assocWp;

  Mount(Volume volume) {
    this.volume = volume;
  }

  Volume volume() {
    return volume;
  }

  /** Returns the number of records and filemarks between BOP0 and here. */
  int position() {
    return position;
  }

  boolean isAtBop() {
    return position == 0;
  }

  boolean isAtEndOfData() {
    return position == volume.endOfData();
  }

  void move(int distance) {
    position += distance;
  }

  void rewind() {
    position = 0;
  }

  boolean assocWp() {
    return assocWp;
  }

  void setAssocWp(boolean assocWp) {
    this.assocWp = assocWp;
  }
}
