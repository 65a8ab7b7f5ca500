<?xml version='1.0' encoding='UTF-8'?>
<alto xmlns="http://www.loc.gov/standards/alto/ns-v4#" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://www.loc.gov/standards/alto/ns-v4# http://www.loc.gov/standards/alto/v4/alto-4-2.xsd">
  <Description>
    <MeasurementUnit>pixel</MeasurementUnit>
    <sourceImageInformation>
      <fileName>isaura-p4.jpg</fileName>
    </sourceImageInformation>
  </Description>
  <Tags>
    <OtherTag ID="BT1" LABEL="NumberingZone:page" DESCRIPTION="block type NumberingZone:page"/>
    <OtherTag ID="LT2" LABEL="DefaultLine" DESCRIPTION="line type DefaultLine"/>
    <OtherTag ID="BT3" LABEL="RunningTitleZone" DESCRIPTION="block type RunningTitleZone"/>
    <OtherTag ID="BT4" LABEL="MainZone" DESCRIPTION="block type MainZone"/>
    <OtherTag ID="LT5" LABEL="HeadingLine" DESCRIPTION="line type HeadingLine"/>
    <OtherTag ID="BT6" LABEL="GraphicZone:ornamentation" DESCRIPTION="block type GraphicZone:ornamentation"/>
  </Tags>
  <Layout>
    <Page ID="p4" PHYSICAL_IMG_NR="4" PRINTED_IMG_NR="4" WIDTH="1500" HEIGHT="2160">
      <PrintSpace HPOS="0" VPOS="0" WIDTH="1500" HEIGHT="2160">
        <TextBlock ID="p4-number" HPOS="248" VPOS="154" WIDTH="42" HEIGHT="54" TAGREFS="BT1">
          <Shape>
            <Polygon POINTS="248 154 290 154 290 208 248 208"/>
          </Shape>
          <TextLine ID="p4-number-1" HPOS="254" VPOS="160" WIDTH="30" HEIGHT="42" TAGREFS="LT2" BASELINE="254 189 284 189">
            <Shape>
              <Polygon POINTS="254 160 284 160 284 202 254 202"/>
            </Shape>
            <String CONTENT="4" HPOS="254" VPOS="160" WIDTH="30" HEIGHT="42"/>
          </TextLine>
        </TextBlock>
        <TextBlock ID="p4-running" HPOS="622" VPOS="145" WIDTH="312" HEIGHT="55" TAGREFS="BT3">
          <Shape>
            <Polygon POINTS="622 145 934 145 934 200 622 200"/>
          </Shape>
          <TextLine ID="p4-running-1" HPOS="628" VPOS="151" WIDTH="300" HEIGHT="43" TAGREFS="LT2" BASELINE="628 190 928 190">
            <Shape>
              <Polygon POINTS="628 151 928 151 928 194 628 194"/>
            </Shape>
            <String CONTENT="ISAURA." HPOS="628" VPOS="151" WIDTH="300" HEIGHT="43"/>
          </TextLine>
        </TextBlock>
        <TextBlock ID="p4-main" HPOS="245" VPOS="242" WIDTH="1079" HEIGHT="1425" TAGREFS="BT4">
          <Shape>
            <Polygon POINTS="247 242 1324 244 1322 1667 245 1665"/>
          </Shape>
          <TextLine ID="p4-main-1" HPOS="253" VPOS="249" WIDTH="1063" HEIGHT="60" TAGREFS="LT2" BASELINE="253 290 1316 292">
            <Shape>
              <Polygon POINTS="253 250 345 250 358 250 484 251 494 251 558 251 571 251 668 251 681 249 835 249 849 255 1033 255 1046 251 1144 252 1160 252 1316 252 1316 309 1160 309 1144 297 1046 296 1033 308 849 308 835 295 681 295 668 295 571 295 558 295 494 295 484 295 358 294 345 300 253 300"/>
            </Shape>
            <String CONTENT="labe, which has been of three Opinions ſince Tueſday," HPOS="253" VPOS="249" WIDTH="1063" HEIGHT="60"/>
          </TextLine>
          <TextLine ID="p4-main-2" HPOS="255" VPOS="308" WIDTH="937" HEIGHT="59" TAGREFS="LT2" BASELINE="255 349 1192 351">
            <Shape>
              <Polygon POINTS="255 308 329 308 337 313 368 313 380 324 480 325 488 323 533 323 540 310 605 310 614 315 769 315 777 311 871 311 878 310 943 310 952 309 1019 309 1027 309 1192 310 1192 355 1027 354 1019 354 952 354 943 354 878 354 871 355 777 355 769 354 614 354 605 354 540 354 533 354 488 354 480 367 380 366 368 352 337 352 329 352 255 352"/>
            </Shape>
            <String CONTENT="and is gone to the Bottom with the laſt of them." HPOS="255" VPOS="308" WIDTH="937" HEIGHT="59"/>
          </TextLine>
          <TextLine ID="p4-main-3" HPOS="625" VPOS="396" WIDTH="314" HEIGHT="34" TAGREFS="LT5" BASELINE="625 426 939 426">
            <Shape>
              <Polygon POINTS="625 396 939 396 939 430 625 430"/>
            </Shape>
            <String CONTENT="TRAMONTIN." HPOS="625" VPOS="396" WIDTH="314" HEIGHT="34"/>
          </TextLine>
          <TextLine ID="p4-main-4" HPOS="254" VPOS="443" WIDTH="893" HEIGHT="52" TAGREFS="LT2" BASELINE="254 484 1147 486">
            <Shape>
              <Polygon POINTS="254 449 378 449 389 443 490 444 502 445 581 445 588 450 692 450 702 444 803 444 815 451 929 451 936 458 981 458 988 444 1053 444 1061 445 1147 446 1147 490 1061 489 1053 488 988 488 981 489 936 489 929 489 815 489 803 489 702 489 692 495 588 495 581 489 502 489 490 488 389 487 378 494 254 494"/>
            </Shape>
            <String CONTENT="Peace, Fool. Old Man, from Venice to the Nile" HPOS="254" VPOS="443" WIDTH="893" HEIGHT="52"/>
          </TextLine>
          <TextLine ID="p4-main-5" HPOS="254" VPOS="502" WIDTH="855" HEIGHT="59" TAGREFS="LT2" BASELINE="254 543 1109 545">
            <Shape>
              <Polygon POINTS="254 502 393 502 403 516 473 517 483 519 507 519 514 504 610 504 619 504 688 504 697 503 909 503 918 520 1015 520 1024 504 1109 505 1109 549 1024 548 1015 561 918 561 909 547 697 547 688 548 619 548 610 548 514 548 507 547 483 547 473 548 403 547 393 547 254 547"/>
            </Shape>
            <String CONTENT="There’s not a Pilot but commends your File." HPOS="254" VPOS="502" WIDTH="855" HEIGHT="59"/>
          </TextLine>
          <TextLine ID="p4-main-6" HPOS="255" VPOS="562" WIDTH="777" HEIGHT="58" TAGREFS="LT2" BASELINE="255 602 1032 603">
            <Shape>
              <Polygon POINTS="255 562 326 562 333 578 397 578 408 579 432 579 441 563 517 563 524 563 604 563 613 568 631 568 639 578 728 578 735 563 836 563 848 563 922 563 930 562 1032 562 1032 613 930 613 922 607 848 607 836 613 735 613 728 620 639 620 631 606 613 606 604 607 524 607 517 620 441 620 432 607 408 607 397 607 333 607 326 606 255 606"/>
            </Shape>
            <String CONTENT="Sell me a Sky that I may hold, and ſteer;" HPOS="255" VPOS="562" WIDTH="777" HEIGHT="58"/>
          </TextLine>
          <TextLine ID="p4-main-7" HPOS="253" VPOS="621" WIDTH="816" HEIGHT="58" TAGREFS="LT2" BASELINE="253 661 1069 662">
            <Shape>
              <Polygon POINTS="253 621 342 621 351 636 459 637 468 638 565 638 573 622 648 622 658 635 703 635 711 622 798 622 806 627 838 627 845 637 920 637 932 638 956 638 962 627 1069 627 1069 666 962 666 956 666 932 666 920 672 845 672 838 666 806 666 798 666 711 666 703 666 658 666 648 673 573 673 565 679 468 679 459 666 351 665 342 665 253 665"/>
            </Shape>
            <String CONTENT="And come your ſelf, to read it me, a Year." HPOS="253" VPOS="621" WIDTH="816" HEIGHT="58"/>
          </TextLine>
          <TextLine ID="p4-main-8" HPOS="638" VPOS="708" WIDTH="287" HEIGHT="34" TAGREFS="LT5" BASELINE="638 738 924 738">
            <Shape>
              <Polygon POINTS="639 708 925 708 924 742 638 742"/>
            </Shape>
            <String CONTENT="BALDASSAR." HPOS="638" VPOS="708" WIDTH="287" HEIGHT="34"/>
          </TextLine>
          <TextLine ID="p4-main-9" HPOS="254" VPOS="755" WIDTH="873" HEIGHT="61" TAGREFS="LT2" BASELINE="254 796 1127 798">
            <Shape>
              <Polygon POINTS="254 760 320 760 329 755 429 756 440 756 540 756 547 762 707 762 718 762 736 762 745 757 838 757 848 756 936 756 944 773 999 773 1006 758 1127 759 1127 816 1006 815 999 802 944 802 936 801 848 801 838 801 745 801 736 800 718 800 707 801 547 801 540 801 440 801 429 801 329 800 320 806 254 806"/>
            </Shape>
            <String CONTENT="Sir, theſe ſev’n Wiuters I have ſeen no Light:" HPOS="254" VPOS="755" WIDTH="873" HEIGHT="61"/>
          </TextLine>
          <TextLine ID="p4-main-10" HPOS="253" VPOS="814" WIDTH="898" HEIGHT="60" TAGREFS="LT2" BASELINE="253 855 1151 857">
            <Shape>
              <Polygon POINTS="253 814 329 814 339 820 461 821 471 821 502 821 511 821 625 821 635 817 700 817 710 816 822 816 831 815 890 815 900 831 953 831 964 816 1011 816 1019 816 1151 817 1151 874 1019 873 1011 860 964 860 953 873 900 873 890 860 831 860 822 860 710 860 700 861 635 861 625 866 511 866 502 860 471 860 461 860 339 859 329 859 253 859"/>
            </Shape>
            <String CONTENT="The Name is mine; the Hand ſits up all Night." HPOS="253" VPOS="814" WIDTH="898" HEIGHT="60"/>
          </TextLine>
          <TextLine ID="p4-main-11" HPOS="689" VPOS="901" WIDTH="186" HEIGHT="34" TAGREFS="LT5" BASELINE="689 932 875 932">
            <Shape>
              <Polygon POINTS="689 901 875 901 875 935 689 935"/>
            </Shape>
            <String CONTENT="ISAURA." HPOS="689" VPOS="901" WIDTH="186" HEIGHT="34"/>
          </TextLine>
          <TextLine ID="p4-main-12" HPOS="253" VPOS="950" WIDTH="900" HEIGHT="58" TAGREFS="LT2" BASELINE="253 990 1153 992">
            <Shape>
              <Polygon POINTS="253 950 357 950 364 950 453 951 460 966 529 966 537 956 650 956 661 956 679 956 688 951 792 951 803 951 857 951 864 952 958 952 968 951 1042 951 1050 956 1153 957 1153 1002 1050 1001 1042 995 968 995 958 996 864 996 857 1008 803 1008 792 1001 688 1001 679 994 661 994 650 995 537 995 529 1008 460 1008 453 995 364 994 357 995 253 995"/>
            </Shape>
            <String CONTENT="Then hear my Price. I have, by Rule and Line," HPOS="253" VPOS="950" WIDTH="900" HEIGHT="58"/>
          </TextLine>
          <TextLine ID="p4-main-13" HPOS="254" VPOS="1008" WIDTH="874" HEIGHT="60" TAGREFS="LT2" BASELINE="254 1049 1128 1051">
            <Shape>
              <Polygon POINTS="254 1014 316 1014 323 1009 437 1010 447 1014 550 1014 561 1009 635 1009 643 1010 798 1010 806 1008 894 1008 901 1010 1007 1010 1014 1009 1128 1010 1128 1060 1014 1059 1007 1054 901 1054 894 1053 806 1053 798 1068 643 1068 635 1053 561 1053 550 1060 447 1060 437 1067 323 1066 316 1054 254 1054"/>
            </Shape>
            <String CONTENT="Set thirty Stars, and ſcarcely ſeen them ſhine;" HPOS="254" VPOS="1008" WIDTH="874" HEIGHT="60"/>
          </TextLine>
          <TextLine ID="p4-main-14" HPOS="254" VPOS="1068" WIDTH="906" HEIGHT="57" TAGREFS="LT2" BASELINE="254 1108 1160 1110">
            <Shape>
              <Polygon POINTS="254 1072 272 1072 281 1068 400 1068 407 1069 531 1069 542 1069 633 1069 639 1068 738 1068 746 1068 815 1068 826 1084 881 1084 888 1073 1025 1073 1036 1069 1160 1070 1160 1120 1036 1119 1025 1125 888 1125 881 1113 826 1113 815 1113 746 1113 738 1113 639 1113 633 1113 542 1113 531 1113 407 1113 400 1112 281 1112 272 1110 254 1110"/>
            </Shape>
            <String CONTENT="I know where each muſt riſe on Egypt’s Shore," HPOS="254" VPOS="1068" WIDTH="906" HEIGHT="57"/>
          </TextLine>
          <TextLine ID="p4-main-15" HPOS="252" VPOS="1127" WIDTH="833" HEIGHT="59" TAGREFS="LT2" BASELINE="252 1167 1085 1168">
            <Shape>
              <Polygon POINTS="252 1127 341 1127 349 1141 462 1142 469 1142 534 1142 543 1142 646 1142 653 1127 787 1127 794 1128 886 1128 893 1129 958 1129 967 1134 1085 1134 1085 1173 967 1173 958 1173 893 1173 886 1172 794 1172 787 1172 653 1172 646 1173 543 1173 534 1186 469 1186 462 1171 349 1170 341 1171 252 1171"/>
            </Shape>
            <String CONTENT="And never yet went farther than the Door." HPOS="252" VPOS="1127" WIDTH="833" HEIGHT="59"/>
          </TextLine>
          <TextLine ID="p4-main-16" HPOS="254" VPOS="1185" WIDTH="808" HEIGHT="59" TAGREFS="LT2" BASELINE="254 1226 1062 1227">
            <Shape>
              <Polygon POINTS="254 1186 355 1186 365 1186 468 1187 480 1202 526 1202 533 1187 684 1187 694 1192 780 1192 791 1185 916 1185 926 1202 987 1202 998 1203 1062 1203 1062 1244 998 1244 987 1230 926 1230 916 1230 791 1230 780 1237 694 1237 684 1231 533 1231 526 1230 480 1230 468 1237 365 1236 355 1230 254 1230"/>
            </Shape>
            <String CONTENT="Take both, or neither. But, before we go," HPOS="254" VPOS="1185" WIDTH="808" HEIGHT="59"/>
          </TextLine>
          <TextLine ID="p4-main-17" HPOS="252" VPOS="1245" WIDTH="945" HEIGHT="51" TAGREFS="LT2" BASELINE="252 1285 1197 1287">
            <Shape>
              <Polygon POINTS="252 1245 377 1245 384 1261 448 1262 456 1246 521 1246 533 1251 679 1251 689 1245 751 1245 757 1247 822 1247 831 1246 965 1246 973 1247 1061 1247 1069 1247 1197 1248 1197 1292 1069 1291 1061 1291 973 1291 965 1290 831 1290 822 1291 757 1291 751 1290 689 1290 679 1296 533 1296 521 1290 456 1290 448 1291 384 1290 377 1289 252 1289"/>
            </Shape>
            <String CONTENT="Reach me the Graver; for the World ſhall know." HPOS="252" VPOS="1245" WIDTH="945" HEIGHT="51"/>
          </TextLine>
          <TextLine ID="p4-main-18" HPOS="447" VPOS="1324" WIDTH="677" HEIGHT="49" TAGREFS="LT2" BASELINE="447 1363 1124 1364">
            <Shape>
              <Polygon POINTS="447 1325 514 1325 524 1336 613 1336 622 1325 676 1325 682 1324 782 1324 791 1325 859 1325 865 1336 935 1336 943 1325 1124 1326 1124 1368 943 1367 935 1367 865 1367 859 1367 791 1367 782 1373 682 1373 676 1367 622 1367 613 1367 524 1367 514 1367 447 1367"/>
            </Shape>
            <String CONTENT="She turns the Plate, and cuts her Name." HPOS="447" VPOS="1324" WIDTH="677" HEIGHT="49"/>
          </TextLine>
          <TextLine ID="p4-main-19" HPOS="657" VPOS="1409" WIDTH="249" HEIGHT="34" TAGREFS="LT5" BASELINE="657 1439 905 1439">
            <Shape>
              <Polygon POINTS="658 1409 906 1409 905 1443 657 1443"/>
            </Shape>
            <String CONTENT="PLUMMET." HPOS="657" VPOS="1409" WIDTH="249" HEIGHT="34"/>
          </TextLine>
          <TextLine ID="p4-main-20" HPOS="297" VPOS="1456" WIDTH="1019" HEIGHT="47" TAGREFS="LT2" BASELINE="297 1497 1316 1499">
            <Shape>
              <Polygon POINTS="297 1462 336 1462 350 1456 486 1457 501 1458 635 1458 648 1459 728 1459 741 1458 873 1458 889 1458 1013 1458 1029 1474 1090 1474 1107 1462 1177 1462 1195 1463 1213 1463 1228 1459 1316 1459 1316 1503 1228 1503 1213 1501 1195 1501 1177 1503 1107 1503 1090 1502 1029 1502 1013 1502 889 1502 873 1502 741 1502 728 1503 648 1503 635 1502 501 1502 486 1502 350 1501 336 1500 297 1500"/>
            </Shape>
            <String CONTENT="A Perſon aboard that knows where we are! I ſhall" HPOS="297" VPOS="1456" WIDTH="1019" HEIGHT="47"/>
          </TextLine>
          <TextLine ID="p4-main-21" HPOS="252" VPOS="1516" WIDTH="371" HEIGHT="45" TAGREFS="LT2" BASELINE="252 1556 623 1557">
            <Shape>
              <Polygon POINTS="252 1531 365 1531 373 1516 422 1517 431 1516 521 1516 529 1530 574 1530 582 1522 623 1522 623 1561 582 1561 574 1561 529 1561 521 1561 431 1561 422 1561 373 1560 365 1560 252 1560"/>
            </Shape>
            <String CONTENT="never be uſed to it." HPOS="252" VPOS="1516" WIDTH="371" HEIGHT="45"/>
          </TextLine>
          <TextLine ID="p4-main-22" HPOS="644" VPOS="1616" WIDTH="258" HEIGHT="44" TAGREFS="LT2" BASELINE="644 1656 902 1656">
            <Shape>
              <Polygon POINTS="644 1616 902 1616 902 1660 644 1660"/>
            </Shape>
            <String CONTENT="FINIS." HPOS="644" VPOS="1616" WIDTH="258" HEIGHT="44"/>
          </TextLine>
        </TextBlock>
        <TextBlock ID="p4-flowers" HPOS="613" VPOS="1718" WIDTH="342" HEIGHT="26" TAGREFS="BT6">
          <Shape>
            <Polygon POINTS="613 1718 955 1718 955 1744 613 1744"/>
          </Shape>
        </TextBlock>
      </PrintSpace>
    </Page>
  </Layout>
</alto>
