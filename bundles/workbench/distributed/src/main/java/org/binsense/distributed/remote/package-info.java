/** Computes a run's tasks on a cluster: the driver's side and the executors' side. */
package org.binsense.distributed.remote;
