package picture

import (
	"bytes"
	"errors"
	"image"
	"testing"

	"cardioid/render"
)

func TestAccumulateGoesOnWhereItStopped(t *testing.T) {
	const samples, stopAt = 3, 4
	ctx := t.Context()
	l := at(-0.7436, 0.1318, 6, 48, 32)
	maker := new(Maker)
	colorer, err := maker.Colorer(ctx, l)
	if err != nil {
		t.Fatal(err)
	}
	first, err := maker.Renderer.Render(ctx, l.View, l.Options())
	if err != nil {
		t.Fatal(err)
	}
	var buffer SampleBuffer
	if err := buffer.SetFirstPass(ctx, colorer, first); err != nil {
		t.Fatal(err)
	}
	rough, err := buffer.FindRough(ctx)
	if err != nil {
		t.Fatal(err)
	}
	buffer.SetRough(rough)

	errStopped := errors.New("stopped")
	rendered := 0
	sampling := Sampling{Renderer: &maker.Renderer, View: l.View, Options: l.Options(), Samples: samples}
	sampling.OnPass = func(*render.Frame) error {
		rendered++
		if buffer.Passes() == stopAt {
			return errStopped
		}
		return nil
	}
	if _, err := buffer.Accumulate(ctx, sampling); !errors.Is(err, errStopped) || buffer.Passes() != stopAt {
		t.Fatalf("it stops after %d passes with %v", buffer.Passes(), err)
	}
	if _, err := buffer.Accumulate(ctx, sampling); err != nil || rendered != samples*samples-1 {
		t.Fatalf("it renders %d passes in all: %v", rendered, err)
	}

	got := image.NewRGBA(first.Rect)
	if err := buffer.Resolve(ctx, got); err != nil {
		t.Fatal(err)
	}
	if !bytes.Equal(got.Pix, mustImage(t, Job{Location: l, Samples: samples}).Pix) {
		t.Error("the picture differs from one made at one go")
	}
}
