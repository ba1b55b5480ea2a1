package dev.lockstep.conformance.independent;

/** The protection mechanisms and the controllers of a subsystem. */
enum NvmeProfile {
  FEATURES,
  SHARED,
  MULTI_DOMAIN,
  RPMB,
  BOTH;

  int ports() {
    return this == SHARED || this == MULTI_DOMAIN ? 2 : 1;
  }

  boolean usesFeatures() {
    return this != RPMB;
  }

  boolean usesRpmb() {
    return this == RPMB || this == BOTH;
  }
}
