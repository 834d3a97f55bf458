package sink

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"runtime/debug"
	"sync"

	"example.com/leks/engine/internal/parallel"
)

// Fill parses one piece of a file into a batch.
type Fill func(*Batch)

// Pour takes in a file piece by piece. The sequence runs on a goroutine of its own and the fills
// on several more, but their batches count in order, so neither the graph nor the first error
// depends on the number of cores. Nothing is still running when Pour returns.
func (s *Sink) Pour(ctx context.Context, pieces iter.Seq2[Fill, error]) error {
	type job struct {
		batch *Batch
		done  chan struct{}
	}
	// Numbering the names is serial, and a few cores already parse faster than it.
	depth := 2 * parallel.Workers()
	idle, queue := make(chan *Batch, depth), make(chan job, depth)
	for range depth {
		idle <- &Batch{opts: s.opts, textMarks: s.textMarks, number: s.number, shelf: s.shelf}
	}
	var running sync.WaitGroup
	defer running.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()

	var readErr error
	running.Go(func() {
		defer close(queue)
		defer recoverInto(&readErr)
		for fill, err := range pieces {
			if readErr = err; err != nil {
				return
			}
			select {
			case <-ctx.Done():
				return
			case batch := <-idle:
				j := job{batch, make(chan struct{})}
				queue <- j
				running.Go(func() {
					defer close(j.done)
					defer recoverInto(&batch.err)
					fill(batch)
				})
			}
		}
	})
	for j := range queue {
		<-j.done
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := s.add(j.batch); err != nil {
			return err
		}
		j.batch.reset()
		idle <- j.batch
	}
	if readErr != nil {
		return readErr
	}
	return ctx.Err()
}

// Feed takes in a file from a serial reader, on the caller's goroutine. The reader calls flush
// between records, which costs nothing until the batch is full, and returns any error from it.
// It may call [Sink.Declare] at any time before its first edge.
func (s *Sink) Feed(ctx context.Context, read func(b *Batch, flush func() error) error) (err error) {
	const fullBatch = 1 << 16
	defer recoverInto(&err)
	b := &Batch{opts: s.opts, textMarks: s.textMarks, number: s.number, shelf: s.shelf}
	s.feeding = b
	defer func() { s.feeding = nil }()
	flushes := 0
	err = read(b, func() error {
		if flushes++; b.err == nil && flushes%1024 != 0 && b.names.Size()+len(b.papers.text) < fullBatch {
			return nil
		}
		return cmp.Or(ctx.Err(), s.drain(b))
	})
	if err != nil {
		return cmp.Or(b.err, err) // the batch's came first
	}
	return cmp.Or(ctx.Err(), s.drain(b))
}

func (s *Sink) drain(b *Batch) error {
	defer b.reset()
	return s.add(b)
}

// recoverInto keeps a reader's bug from ending the whole process, which no caller could prevent.
func recoverInto(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("panic while reading: %v\n%s", cause, debug.Stack())
	}
}
