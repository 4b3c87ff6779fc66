<?php
// Makes the calls on stdin, given as JSON, on an FPDF document, and prints the PDF.
require '/usr/share/php/fpdf/fpdf.php';

$pdf = new FPDF();
$pdf->SetMargins(20, 20);
$pdf->SetAutoPageBreak(true, 20);
$pdf->AddPage();
foreach (json_decode(stream_get_contents(STDIN)) as $call) $pdf->{array_shift($call)}(...$call);
echo $pdf->Output('S');
