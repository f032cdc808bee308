#!/usr/bin/env bash
# One task of a sweep. The arguments are a folder that every node can reach, then those of `leohybrid sweep`:
#
#   sbatch --array=0-15 sweep.sbatch shards scenario.toml --vary precoder.high_ratio=0,0.5,1 --draws 500
#   leohybrid merge shards/* --out sweep
#
# A task that is requeued or submitted again resumes. To submit only some tasks again, give the total:
#
#   SHARDS=16 sbatch --array=3,7 sweep.sbatch shards scenario.toml --vary precoder.high_ratio=0,0.5,1 --draws 500
#
#SBATCH --job-name=leohybrid-sweep
#SBATCH --cpus-per-task=4
#SBATCH --time=01:00:00
#SBATCH --requeue
set -euo pipefail

folder=$1
shift
exec leohybrid sweep "$@" \
  --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}" \
  --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --out "$folder/$SLURM_ARRAY_TASK_ID"
