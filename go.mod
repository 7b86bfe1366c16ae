module github.com/omcas/omcas

go 1.26.0
