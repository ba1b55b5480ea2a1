/** The binding of the tape specification: CDBs, mode pages and sense data. */
package dev.lockstep.conformance.internal.tape;
