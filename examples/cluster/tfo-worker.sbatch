#!/bin/bash
#SBATCH --job-name=tfo-worker
#SBATCH --array=1-10
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=8
#SBATCH --mem-per-cpu=1G
#SBATCH --time=04:00:00
#SBATCH --signal=B:TERM@180
#SBATCH --output=tfo-worker-%j.out
set -eu

set -a
source "$HOME/.config/tfo/worker.env"
set +a

# With exec, the worker takes this shell's place, and so it gets the signal.
exec tfo worker --concurrency "$SLURM_CPUS_ON_NODE" --exit-when-idle 120 --log-format json \
    2>>"tfo-worker-$SLURM_JOB_ID.jsonl"
