package dev.lockstep.nvme.reference;

/** An arrangement of controllers and write protection mechanisms, as Identify reports it. */
public enum Profile {
  /** One controller, with protection through Set Features. */
  FEATURES,
  /** Two controllers in one domain that share both partitions, with Set Features. */
  SHARED,
  /** Two controllers in two domains that share both partitions, with Set Features. */
  MULTI_DOMAIN,
  /** One controller, with protection through RPMB only. */
  RPMB,
  /** One controller, with Set Features until RPMB protection is enabled. */
  BOTH;

  int controllers() {
    return this == SHARED || this == MULTI_DOMAIN ? 2 : 1;
  }

  boolean hasFeature() {
    return this != RPMB;
  }

  boolean hasRpmb() {
    return this == RPMB || this == BOTH;
  }
}
