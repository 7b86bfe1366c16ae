package calculator_test

import (
	"testing"

	"github.com/omcas/omcas/phrasebook/internal/evaltest"
)

func TestTranscripts(t *testing.T) { evaltest.Transcripts(t) }
